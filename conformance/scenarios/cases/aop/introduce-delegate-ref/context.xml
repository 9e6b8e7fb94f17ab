<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
           http://www.springframework.org/schema/aop https://www.springframework.org/schema/aop/spring-aop.xsd">

    <bean id="c" class="kit.Counter">
        <property name="label" value="c"/>
    </bean>
    <bean id="d" class="kit.Counter">
        <property name="label" value="d"/>
    </bean>
    <bean id="lock" class="kit.Lock"/>
    <aop:config>
        <aop:aspect>
            <aop:declare-parents types-matching="kit.Countable+" implement-interface="kit.Lockable" delegate-ref="lock"/>
        </aop:aspect>
    </aop:config>

</beans>
